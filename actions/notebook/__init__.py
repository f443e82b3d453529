"""Action notation in IPython and Jupyter: magics, results as HTML, and lexers for Pygments."""
