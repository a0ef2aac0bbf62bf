"""Which X has A X = B, for any A over the field?"""
