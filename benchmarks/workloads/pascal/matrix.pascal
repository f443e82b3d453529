{ Multiplies two square matrices, and writes the trace of the product. }
program
  const n = read;
  var a: array [n] of array [n] of integer;
  var b: array [n] of array [n] of integer;
  var c: array [n] of array [n] of integer;
  var trace: integer;

  procedure multiply(var x; var y; var z);
    var s: integer;
  begin
    for i := 1 to n do
      for j := 1 to n do
        s := 0;
        for k := 1 to n do s := s + x[i][k] * y[k][j] od;
        z[i][j] := s
      od
    od
  end;
begin
  for i := 1 to n do
    for j := 1 to n do a[i][j] := (i + j) mod 7; b[i][j] := (i * j) mod 5 od
  od;
  multiply(a, b, c);
  trace := 0;
  for i := 1 to n do trace := trace + c[i][i] od;
  write trace
end.
