"""The intermediate form: functions as graphs of blocks, and the operands that stand for data."""
