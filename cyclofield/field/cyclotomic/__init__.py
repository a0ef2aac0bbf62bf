"""The fields Q(zeta_k), and the shortcuts that roots of unity allow."""
