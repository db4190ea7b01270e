// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../model/report/atomic-file.h"
#include "../../model/report/process.h"
#include "../support/harness.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace ns3::queueing::test
{

namespace
{

namespace fs = std::filesystem;

} // namespace

QP_TEST("report", AChainOfLinksIsKeptAndItsTargetWritten)
{
    const detail::ScratchFolder scratch;
    const fs::path folder = scratch.GetPath();
    fs::create_directory(folder / "below");
    fs::create_symlink("below/second", folder / "first");
    fs::create_symlink("../target", folder / "below/second");
    for (const std::string text : {"through a dangling link", "again"})
    {
        detail::WriteWholeFile(folder / "first", text);
        QP_EXPECT(fs::is_symlink(folder / "first") && fs::is_symlink(folder / "below/second"));
        QP_EXPECT(detail::ReadWholeFile(folder / "target") == text);
    }
}

QP_TEST("report", ALoopOfLinksIsRefused)
{
    const detail::ScratchFolder scratch;
    const std::string path = scratch.GetPath() + "/loop";
    fs::create_symlink("loop", path);
    QP_EXPECT_ERROR(detail::WriteWholeFile(path, "text"), "symbolic links");
}

QP_TEST("report", ANewFileFollowsTheUmaskAndAnOldOneKeepsItsModeThroughout)
{
    const detail::ScratchFolder scratch;
    const std::string path = scratch.GetPath() + "/file";
    const mode_t mask = umask(027);
    detail::WriteWholeFile(path, "old");
    QP_EXPECT(fs::status(path).permissions() == fs::perms(0640));
    for (const fs::perms mode : {fs::perms(0600), fs::perms(0664)})
    {
        fs::permissions(path, mode);
        detail::AtomicFile file(path);
        for (const fs::directory_entry& entry : fs::directory_iterator(scratch.GetPath()))
        {
            QP_EXPECT((entry.status().permissions() & ~mode) == fs::perms::none);
        }
        file.Commit();
        QP_EXPECT(fs::status(path).permissions() == mode);
    }
    umask(mask);
}

QP_TEST("report", HardLinksStayOneFile)
{
    const detail::ScratchFolder scratch;
    const fs::path folder = scratch.GetPath();
    detail::WriteWholeFile(folder / "first", "the old text");
    fs::create_hard_link(folder / "first", folder / "second");
    for (const std::string& text : {std::string(200000, 'x'), std::string("short")})
    {
        detail::WriteWholeFile(folder / "first", text);
        QP_EXPECT(detail::ReadWholeFile(folder / "second") == text);
    }
    QP_EXPECT_EQ(std::distance(fs::directory_iterator(folder), {}), 2);
}

QP_TEST("report", AFifoIsOpenedOnlyForTheFinishedText)
{
    const detail::ScratchFolder scratch;
    const std::string path = scratch.GetPath() + "/fifo";
    QP_EXPECT_EQ(mkfifo(path.c_str(), 0600), 0);
    detail::AtomicFile file(path); // It would wait here for a reader, if it opened the FIFO.
    const int reader = open(path.c_str(), O_RDONLY | O_NONBLOCK);
    file.GetStream() << "text";
    file.Commit();
    std::string text(4, ' ');
    QP_EXPECT(read(reader, text.data(), text.size()) == 4 && text == "text" && fs::is_fifo(path));
    close(reader);
}

} // namespace ns3::queueing::test
