"""Stripline steps by Hsu and Hiraoka's multimode equivalent network. docs/stripline.md has the method."""
