"""Which polynomials does a matrix satisfy?"""
