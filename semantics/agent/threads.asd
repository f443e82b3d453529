-- Threads, which share their agent's memory. Any value names a lock, or a place for a rendezvous.

needs: expressions .
python: "threads.py", "supervision.py", "sharing.py" .

grammar:
  %extend atom: ("spawn" | "acquire" | "release" | "rendezvous") command


evaluate [[ "spawn" E:Expression ]] =
  thread evaluate E and then give skip .

evaluate [[ "acquire" E:Expression ]] =
  evaluate E then acquire it and then give skip .

evaluate [[ "release" E:Expression ]] =
  evaluate E then release it and then give skip .

evaluate [[ "rendezvous" E:Expression ]] =
  evaluate E then (arrive at it and then depart from it) and then give skip .


-- Starts a thread that performs A. If that fails, so does the program.
thread _ :: action -> action .

thread A = fork vitally (A then finish) .


-- Ends a thread, and gives whether it was its agent's last. The very first thread's value is the program's.
finish :: action [using the given value] [giving a truth-value?] .

finish =
| (check the thread-is-first and then share it as "result") or check not the thread-is-first
and then
| retire .


the thread-is-first :: truth-value .
the thread-is-first = both(contracting-agent is user-agent, performing-thread is 1) .

the result :: value? .
the result = the value? shared as "result" .
