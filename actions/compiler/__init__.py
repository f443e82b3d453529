"""The interpreter, specialised to one action: Python that does what the standard flavor would."""
