{ Counts the ways to place n queens. }
program
  const n = read;
  var column: array [n] of boolean;
  var rising: array [2 * n] of boolean;
  var falling: array [2 * n] of boolean;
  var count: integer;

  procedure place(row; var found);
  begin
    if row > n then
      found := found + 1
    else
      for c := 1 to n do
        if column[c] and rising[row + c] and falling[row - c + n] then
          column[c] := false; rising[row + c] := false; falling[row - c + n] := false;
          place(row + 1, found);
          column[c] := true; rising[row + c] := true; falling[row - c + n] := true
        fi
      od
    fi
  end;
begin
  for i := 1 to n do column[i] := true od;
  for i := 1 to 2 * n do rising[i] := true; falling[i] := true od;
  count := 0;
  place(1, count);
  write count
end.
