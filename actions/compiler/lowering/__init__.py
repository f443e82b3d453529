"""From an action to the intermediate form, by performing it with operands in place of data."""
