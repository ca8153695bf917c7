"""The bundle's entry point."""

import os
import sys

if report := os.environ.get("PORTWISE_SELF_CHECK"):
    import self_check

    sys.exit(self_check.main(report))

from portwise.cli import main

sys.exit(main())
