# SPDX-License-Identifier: GPL-2.0-or-later
# Draws icon.png: measured points on a predicted curve, above a queue and its server.
set terminal pngcairo size 100,100 transparent
set output "icon.png"
unset key; unset border; unset tics
set margins 0, 0, 0, 0
set xrange [0:100]; set yrange [0:100]
set for [i=1:4] object i rect from 15*i-9,6 to 15*i+3,32 fc "#0072b2" fs solid noborder
set object 5 circle at 81,19 size 13 fc "#0072b2" fs solid noborder
wait(x) = 40 + 700 / (104 - x) - 4
set samples 100
plot sample [x=8:92] "+" using (x):(wait(x)) with lines lw 4 lc "#0072b2", \
     [x=16:88:24] "+" using (x):(wait(x)) with points pt 7 ps 2.2 lc "#e69f00"
