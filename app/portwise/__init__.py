"""Portwise's public library. SI units; arrays are (frequency, port, port); ports count from 0."""

from portwise.core.connect import cascade
from portwise.core.deschamps import fit_deschamps
from portwise.core.network import Network
from portwise.formats.errors import ReadError
from portwise.formats.reading import read
from portwise.formats.writing import write
from portwise.models.stripline.scattering import stripline

__version__ = "0.1.0"
__all__ = ["Network", "ReadError", "cascade", "fit_deschamps", "read", "stripline", "write"]
