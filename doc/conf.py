# SPDX-License-Identifier: GPL-2.0-or-later
project = "queue-predictor"
author = "The queue-predictor developers"
html_show_copyright = False
highlight_language = "none"
