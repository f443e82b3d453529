-- Chapter 10, Functions: the one native function. The time comes from a host, as a message.

needs: functions .

hosts: clock .


declare the natives :: action [binding] .

declare the natives = allocate a cell then bind "clock" to it .


define the natives :: action [storing] .

define the natives =
| allocate a cell then give function of ("<native fn>", 0, abstraction of read the time, it)
then
| store it in the cell bound to "clock" .


read the time :: action [giving an approximation] [communicating] .

read the time = receive a message [from clock-agent] then give approximately the contents of it .
