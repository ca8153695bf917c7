"""Portwise's public library. SI units; arrays are (frequency, port, port); ports count from 0."""

from portwise.core.connect import cascade
from portwise.core.network import Network

__version__ = "0.1.0"
__all__ = ["Network", "cascade"]
