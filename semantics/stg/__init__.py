"""STG. Its whole meaning is in the description, which starts at `stg.asd`."""
