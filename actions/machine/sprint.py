"""The former names of `macro_steps`, until nothing imports them."""

from actions.machine.macro_steps import Admission, macro_step

Marshal = Admission
sprint = macro_step
