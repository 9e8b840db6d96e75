"""Learns proper names."""
