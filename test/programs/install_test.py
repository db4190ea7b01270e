# SPDX-License-Identifier: GPL-2.0-or-later
import subprocess
import unittest

from support import BUILD, ROOT, ProgramTest


class InstallTest(ProgramTest):
    def shell(self, *command):
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def test_a_project_outside_builds_the_first_script_with_find_package(self):
        prefix = self.folder / "prefix"
        self.shell("cmake", "--install", BUILD, "--prefix", prefix)
        self.assertIn("packetLoss", self.shell(prefix / "bin/queue-predictor-solve"))
        self.assertTrue((prefix / "lib/pkgconfig/ns3-queue-predictor.pc").exists())
        self.shell("cmake", "-G", "Ninja", "-S", ROOT / "test/programs/outside", "-B", "outside", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.shell("cmake", "--build", "outside")
        self.assertIn("agrees", self.shell("outside/first"))

    def configure_error(self, source, *flags):
        result = subprocess.run(["cmake", "-G", "Ninja", "-S", source, "-B", "b", *flags], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(result.stderr.count("CMake Error"), 1, result.stderr)
        return " ".join(result.stderr.split())

    def fake_tree(self, folder, version):
        (self.folder / "VERSION").write_text(version)
        (self.folder / folder).symlink_to(ROOT)
        (self.folder / "CMakeLists.txt").write_text(
            f"cmake_minimum_required(VERSION 3.20)\nproject(tree CXX)\nfunction(build_lib)\nendfunction()\nadd_subdirectory({folder})\n")
        return self.configure_error(self.folder)

    def test_a_wrong_folder_name_is_explained(self):
        self.assertIn("rename predictor to queue-predictor", self.fake_tree("predictor", "3.42"))

    def test_an_unsupported_ns3_is_explained(self):
        self.assertIn("does not support ns-3.36", self.fake_tree("queue-predictor", "3.36"))

    def test_a_missing_library_is_explained(self):
        hidden = (f"-DCMAKE_FIND_ROOT_PATH={self.folder}", "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY")
        self.assertIn("GSL (Debian: libgsl-dev)", self.configure_error(ROOT, *hidden))


if __name__ == "__main__":
    unittest.main()
