program
  function fib(n);
  begin
    if n < 2 then return n else return fib(n - 1) + fib(n - 2) fi
  end;
begin
  write fib(read)
end.
