import unittest

from support import ProgramTest

MODEL = "--model=tcp-transient"


class TcpTest(ProgramTest):
    def test_the_default_comparison_is_recommended_and_holds(self):
        link = self.link("compare", "--traffic=tcp", "--duration=20s", "--rate=5Mbps", "--validate")
        for metric in ("meanQueue", "meanWait", "packetLoss", "throughput"):
            self.assertEqual(self.recommended(link, metric)["predictor"], "network")

    def test_a_long_recovery_that_fills_the_socket_buffer_runs_to_the_end(self):
        # With a receive buffer as small as the send buffer, this run crashes ns-3.37's TCP.
        link = self.link("compare", "--traffic=tcp", "--rate=5.9Mbps", "--access=2.95Mbps", "--rtt=29ms", "--buffer=12p",
                         "--maxWindow=1000", "--delAck=1", "--duration=30s", "--RngRun=101")
        self.assertClose(self.recommended(link, "throughput")["measured"], 5.9e6, 0.1)

    def test_full_windows_queue_what_the_path_cannot_hold(self):
        flags = ("--flows=4", "--maxWindow=30", "--rtt=60ms", "--buffer=200p", "--duration=1000s")
        # The path holds 50 packets, the wire 1, the delayed ACKs 0.5, and the access links and ACKs 0.14.
        self.assertClose(self.solve(MODEL, *flags)["meanQueue"], 120 - 51.64, 0.003)

    def test_edge_cases_give_results(self):
        for method in ("--method=published", "--method=refined"):
            for flag in ("--flows=0", "--rtt=0s", "--buffer=1p"):
                metrics = self.solve(MODEL, method, flag, "--duration=2s")
                self.assertTrue(0 <= metrics["packetLoss"] <= 1, flag)

    def test_bad_values_are_named(self):
        self.refused("--flows", "solve", MODEL, "--flows=-1")
        self.refused("--rttMax", "solve", MODEL, "--rttMax=1ms")
        self.refused("--tcp", "compare", "--traffic=tcp", "--tcp=tahoe")
        self.refused("packets to simulate", "compare", "--traffic=tcp", "--rate=1Tbps")


if __name__ == "__main__":
    unittest.main()
