"""Sets descriptions and actions as the books do, in LaTeX or HTML, from the very text that runs."""
