"""The sets to which matrices and vectors belong, which SageMath calls their parents."""
