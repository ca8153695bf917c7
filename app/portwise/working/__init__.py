"""The working behind a result: its formulas, the same with numbers, and the result. It needs no Qt."""
