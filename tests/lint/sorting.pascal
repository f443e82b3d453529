program sorting;
const size = 3;
var a: array [3];
var i: integer;
function square(n) = n * n;
procedure swap(var x; var y);
  var t: integer;
  begin t := x; x := y; y := t end;
begin
  a[1] := 9; a[2] := square(2); a[3] := 1 + 2 * 3;
  i := 1;
  while i < size do begin
    if a[i + 1] < a[i] then call swap(var a[i], var a[i + 1]);
    i := i + 1
  end;
  i := 0;
  repeat i := i + 1; write(a[i]) until i = size
  { expect: 4 } { expect: 7 } { expect: 9 }
end.
