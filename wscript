# -*- Mode: python; -*-
# SPDX-License-Identifier: GPL-2.0-or-later
# The build as contrib/queue-predictor of ns-3.35. The folders are the list of sources, here and in
# cmake/sources.cmake.
import os
import sys

from waflib.Build import BuildContext
from waflib.Configure import ConfigurationContext

DEPENDENCIES = [
    ("GSL (Debian: libgsl-dev)", "gsl/gsl_errno.h", ["gsl", "gslcblas"]),
    ("Boost.Math (Debian: libboost-dev)", "boost/math/special_functions/gamma.hpp", []),
    ("nlohmann-json (Debian: nlohmann-json3-dev)", "nlohmann/json.hpp", []),
    ("zlib (Debian: zlib1g-dev)", "zlib.h", ["z"]),
    ("libpcap (Debian: libpcap-dev)", "pcap/pcap.h", ["pcap"]),
]


def configure(conf: ConfigurationContext) -> None:
    if conf.path.name != "queue-predictor":
        conf.fatal("ns-3 names a module after its folder: rename %s to queue-predictor "
                   "and configure again." % conf.path.name)
    version = conf.srcnode.find_node("VERSION").read().strip()
    if not version.startswith("3.35"):
        conf.fatal("queue-predictor does not support ns-%s. Use ns-3.35, or ns-3.37 to ns-3.48." % version)
    missing = [name for name, header, libraries in DEPENDENCIES
               if not conf.check_cxx(fragment="#include <%s>\nint main() {}\n" % header, lib=libraries,
                                     uselib_store="QP_TRIAL", msg="Checking for " + header, mandatory=False)]
    if missing:
        conf.fatal("queue-predictor needs %s. Install what is named and configure again." % ", ".join(missing))
    conf.env.LIB_QUEUE_PREDICTOR = [library for _, _, libraries in DEPENDENCIES for library in libraries]
    conf.env.DEFINES_QUEUE_PREDICTOR = [
        "QP_NS3_MINOR=35",
        'QP_NS3_VERSION="%s"' % version,
        'QP_TEST_DATA="%s/test/data"' % conf.path.abspath(),
    ]
    conf.env.QP_PROGRAMS = os.environ.get("QP_PROGRAMS") == "1"


def build_programs(bld: BuildContext) -> None:
    """What cmake/programs.cmake does."""
    left_out = [] if sys.platform == "linux" else ["utils/programs/watch.cc", "utils/programs/watch/**"]
    module = ["ns3-queue-predictor", "QUEUE_PREDICTOR"]
    bld(features="cxx", name="qp-program-parts", includes="#", use=module,
        source=bld.path.ant_glob("utils/programs/*/**/*.cc", excl=left_out))
    suffix = bld.env.BUILD_SUFFIX
    for source in bld.path.ant_glob("utils/programs/*.cc", excl=left_out):
        program = bld.create_ns3_program("queue-predictor-" + source.name[:-3], ["queue-predictor"])
        program.source = [source]
        program.use = ["qp-program-parts"] + module
        program.lib = ["dl", "pthread"]
        program.defines = ['QP_WATCH_%s="libwatch-%s%s.so"' % (part.upper(), part, suffix) for part in ("hook", "agent")]
    if not left_out:
        bld.shlib(target="watch-agent" + suffix, source="utils/preload/agent.cc", includes="#", use=module)
        bld.shlib(target="watch-hook" + suffix, source="utils/preload/hook.cc", lib=["dl"],
                  cxxflags=["-fvisibility=hidden"], linkflags=["-Wl,--as-needed"])


def build(bld: BuildContext) -> None:
    def find(patterns: list[str]) -> list[str]:
        return [node.path_from(bld.path) for node in bld.path.ant_glob(patterns)]

    module = bld.create_ns3_module("queue-predictor", ["applications", "internet", "point-to-point", "traffic-control"])
    module.source = find(["model/**/*.cc", "helper/*.cc"])
    module.use.append("QUEUE_PREDICTOR")

    tests = bld.create_ns3_module_test_library("queue-predictor")
    tests.source = find(["test/**/*.cc"])
    tests.use.append("QUEUE_PREDICTOR")

    headers = bld(features="ns3header")
    headers.module = "queue-predictor"
    headers.source = bld.path.find_node("cmake/public-headers.txt").read().split()

    if bld.env.QP_PROGRAMS and not bld.env.ENABLE_STATIC_NS3:
        build_programs(bld)
    if bld.env.ENABLE_EXAMPLES:
        bld.recurse("examples")
