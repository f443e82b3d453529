"""How states, steps and graphs look: as text for the debugger, and as pages."""
