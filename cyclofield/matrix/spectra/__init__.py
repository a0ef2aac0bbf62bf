"""What rests on the characteristic and the minimal polynomial."""
