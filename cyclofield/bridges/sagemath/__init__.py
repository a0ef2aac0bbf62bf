"""Exchange with SageMath: its fields, their embeddings, its matrices and their entries."""
