"""States, steps and data as text: what the debugger, the pages and the reports of a search all show."""
