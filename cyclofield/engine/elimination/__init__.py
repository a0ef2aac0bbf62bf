"""What are the pivots, the kernel and the determinant?"""
