#! /usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-or-later

# For ns-3's test.py and for utils/test.sh: (command, run it, run it under valgrind).
cpp_examples = [
    ("queue-predictor-first", "True", "False"),
    ("queue-predictor-tutorial", "True", "False"),
    ("queue-predictor-mirtchev --quick", "True", "False"),
    ("queue-predictor-virtual-queues --quick", "True", "False"),
    ("queue-predictor-fbm --quick", "True", "False"),
    ("queue-predictor-admission --duration=30", "True", "False"),
    ("queue-predictor-tcp --quick", "True", "False"),
    ("queue-predictor-own-law", "True", "False"),
    ("queue-predictor-probes --quick", "True", "False"),
]

python_examples = [("queue-predictor-python.py", "True")]
