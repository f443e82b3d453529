"""SILF. Its whole meaning is in the description, which starts at `silf.asd`."""
