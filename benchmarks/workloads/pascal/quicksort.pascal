{ Sorts pseudo-random numbers, and writes the median. }
program
  const n = read;
  var numbers: array [n] of integer;
  var random: record seed: integer; end;

  procedure swap(var x; var y);
    var t: integer;
  begin
    t := x; x := y; y := t
  end;

  procedure sort(var a);
    procedure part(low; high);
      var i: integer;
      var j: integer;
      var pivot: integer;
    begin
      i := low; j := high; pivot := a[(low + high) div 2];
      while i <= j do
        while a[i] < pivot do i := i + 1 od;
        while a[j] > pivot do j := j - 1 od;
        if i <= j then swap(a[i], a[j]); i := i + 1; j := j - 1 fi
      od;
      if low < j then part(low, j) fi;
      if i < high then part(i, high) fi
    end;
  begin
    part(1, n)
  end;
begin
  random^seed := 1;
  for i := 1 to n do
    random^seed := (random^seed * 1103 + 12345) mod 1000003;
    numbers[i] := random^seed
  od;
  sort(numbers);
  write numbers[n div 2]
end.
