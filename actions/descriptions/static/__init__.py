"""Static semantics: `static semantics: resolve .` has the action `resolve P` performed before a program runs.

It is written like any other, with bindings for what is in scope and transients for types. It may `refuse`
the program, or `warn`.
"""
