"""From the text of a program to its phrases, by a description's grammar. `../grammars.py` is the way in."""
