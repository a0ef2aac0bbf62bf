"""What is A B? Changing the ring and testing an equation are products too."""
