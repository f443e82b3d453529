"""`actions test`: runs programs, and holds them to what their comments and the files beside them expect."""
