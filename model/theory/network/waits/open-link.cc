// SPDX-License-Identifier: GPL-2.0-or-later
#include "open-link.h"

#include "../sender/schedule.h"
#include "law-collector.h"

namespace ns3::queueing::detail
{

namespace
{

/// Those of the largest datagram on Ethernet.
constexpr double MOST_FRAGMENTS = 45;

/// Turns the last stream into one for each fragment of its datagrams.
void
Fragment(const NetworkLink& link,
         const Visit& visit,
         double headerBytes,
         std::vector<OpenStream>& streams)
{
    OpenStream part = streams.back();
    streams.pop_back();
    const double most = 8 * std::floor((link.mtu - headerBytes) / 8);
    double left = part.wireBytes - link.framingBytes - headerBytes;
    double later = (most - left) * visit.secondsPerByte;
    for (; left > 0 && most > 0; left -= most)
    {
        part.wireBytes = std::min(left, most) + headerBytes + link.framingBytes;
        part.serviceSeconds =
            8 * part.wireBytes / link.states.front().rateBps + link.states.front().gapSeconds;
        later += part.follows ? part.wireBytes * visit.slowestPerByte : 0;
        streams.push_back(part);
        streams.back().fromSeconds += later;
        streams.back().toSeconds += later;
        part.follows = true;
    }
}

/// Adds the stretches of a flow's demand as they reach a link. Returns false if they cannot be
/// told.
bool
AddStreams(const Network& network,
           const NetworkLink& link,
           const Visit& visit,
           size_t index,
           std::vector<OpenStream>& streams)
{
    const NetworkFlow& flow = network.flows[visit.flow];
    const LinkState& state = link.states.front();
    double end = 0;
    for (const Demand& demand : flow.demand)
    {
        const auto writes = static_cast<double>(Schedule(demand).writes);
        if (writes == 0)
        {
            continue;
        }
        const double payload = demand.bytes / writes;
        const double size = payload + flow.ipHeaderBytes + flow.transportHeaderBytes;
        const double wire = size + link.framingBytes;
        const double service = 8 * wire / state.rateBps + state.gapSeconds;
        const double from = demand.fromSeconds + visit.fixedSeconds + size * visit.secondsPerByte;
        // A burst comes no faster than the slowest link before, and takes some time at any rate.
        const double asked = demand.toSeconds - demand.fromSeconds;
        const double shortest = writes * std::max(wire * visit.slowestPerByte, 1e-3 * service);
        const double length = std::max(asked, shortest);
        const bool even = demand.gapVariation == 0 && demand.sizeVariation < 0.001;
        if ((size > link.mtu &&
             (!even || size > MOST_FRAGMENTS * (link.mtu - flow.ipHeaderBytes))) ||
            (visit.hop > 0 && from < end - 2 * service - wire * visit.slowestPerByte))
        {
            return false;
        }
        end = asked < shortest && even ? from + length : 0;
        streams.push_back(
            {index,
             from,
             from + length,
             visit.pass * writes / length,
             service,
             wire,
             asked < shortest
                 ? 0
                 : demand.gapVariation +
                       (visit.pass < 0.99 ? (1 - visit.pass) * (1 - demand.gapVariation) : 0),
             demand.sizeVariation * payload * payload / (wire * wire),
             demand.gapVariation == 0 && visit.jitterSeconds <= service / 4});
        if (size > link.mtu)
        {
            Fragment(link, visit, flow.ipHeaderBytes, streams);
        }
    }
    return true;
}

double
CountRoom(const QueueLimit& limit, double meanBytes)
{
    return limit.inBytes ? std::floor(limit.size / meanBytes) : limit.size;
}

/// The packets that a disc holds at most.
double
CountRoom(const NetworkDisc& disc, double meanBytes)
{
    return disc.children.empty() ? CountRoom(disc.limit, meanBytes)
                                 : CountRoom(disc.children.front(), meanBytes);
}

SizeLaw
GetSizeLaw(const PacketPool& pool, const NetworkLink& link)
{
    const SizeShape shape = pool.GetShape(link.mtu + link.framingBytes);
    std::vector<SizeLaw::Atom> atoms;
    atoms.reserve(shape.sizes.size());
    for (size_t i = 0; i < shape.sizes.size(); ++i)
    {
        // Only the shape matters, and a coarse unit keeps the solvers quick.
        atoms.push_back(
            {static_cast<uint32_t>(std::clamp(std::round(64 * shape.sizes[i]), 1.0, 1e5)),
             shape.shares[i]});
    }
    return SizeLaw(std::move(atoms));
}

/// Moves the fluid through the epochs, and books what the packets meet.
class FluidSweep
{
  public:
    FluidSweep(const Calendar& calendar, size_t visits)
        : m_calendar(calendar),
          m_ledger(calendar, {})
    {
        m_link.passages.resize(visits);
    }

    void Idle(double seconds)
    {
        m_work = std::max(0.0, m_work - seconds);
    }

    void Cross(const Period& time,
               const std::vector<const OpenStream*>& streams,
               const EpochWait& epoch)
    {
        const double slope = epoch.load - 1;
        const double limit =
            slope > 0 ? std::max(m_work, epoch.longest - epoch.mean + GetLag(epoch)) : 0;
        const double turn =
            slope == 0 ? time.to : std::min(time.to, time.from + (limit - m_work) / slope);
        // The wait of a piece is booked as one mean, so none is longer than a bin.
        const int pieces = static_cast<int>(std::ceil((turn - time.from) / m_calendar.GetWidth()));
        const Period ramp{time.from, turn};
        for (int i = 0; i < pieces; ++i)
        {
            const Period piece{ramp.At(static_cast<double>(i) / pieces),
                               ramp.At((i + 1.0) / pieces)};
            Book(piece, streams, epoch, std::max(0.0, m_work + slope * piece.GetLength()), false);
        }
        if (turn < time.to)
        {
            m_work = limit;
            Book({turn, time.to}, streams, epoch, limit, slope > 0);
        }
        double packets = 0;
        for (const OpenStream* stream : streams)
        {
            packets += stream->packetsPerSecond * time.GetLength();
        }
        m_variance += epoch.variance * packets * packets;
    }

    OpenLink Close(const SizeLaw& sizes, double room, const WaitLaw& catchUp)
    {
        double added = 0;
        m_link.course = m_ledger.Close(added);
        m_link.course.waits = ToTails(m_laws.GetLaw(sizes, room, catchUp));
        m_link.clear = m_reshaped <= 0.02 * m_offered;
        const double waited = m_link.course.Between(0, UNLIMITED).waitSeconds;
        m_link.course.chance = waited > 0 ? std::sqrt(m_variance) / waited : 0;
        return std::move(m_link);
    }

  private:
    /// The fluid of a packet flows in after it has come, and it does not wait for that.
    static double GetLag(const EpochWait& epoch)
    {
        return std::max(0.0, 1 - 1 / epoch.load) * epoch.serviceSeconds / 2;
    }

    void Book(const Period& time,
              const std::vector<const OpenStream*>& streams,
              const EpochWait& epoch,
              double work,
              bool full)
    {
        const double middle = std::max(0.0, (m_work + work) / 2 - GetLag(epoch));
        const double half = std::clamp((work - m_work) / 2, -middle, middle);
        const double first = std::min(epoch.longest, middle - half + epoch.mean);
        const double last = std::min(epoch.longest, middle + half + epoch.mean);
        const bool fluid = full || m_work + work > 0;
        m_work = work;
        double offered = 0;
        double sent = 0;
        double bytes = 0;
        for (size_t i = 0; i < streams.size(); ++i)
        {
            const EpochWait::Share& share = epoch.shares[i];
            const double packets = streams[i]->packetsPerSecond * time.GetLength();
            const double kept = packets * (1 - (full ? share.fullLoss : share.loss));
            const double wait = full ? epoch.mean : share.wait;
            OpenLink::Passage& passage = m_link.passages[streams[i]->visit];
            passage.fragmented |= streams[i]->follows;
            passage.packets += packets;
            passage.kept += kept;
            passage.keptByFluid += full ? packets / epoch.load : packets;
            passage.packetWait += kept * wait;
            passage.delay +=
                kept * ((first + last) / 2 + wait - epoch.mean + streams[i]->serviceSeconds);
            // The first and last few packets of a flow meet only some of the others.
            if (!streams[i]->follows &&
                (packets >= 4 ||
                 streams[i]->toSeconds - streams[i]->fromSeconds < 20 * time.GetLength()))
            {
                passage.leastWait =
                    std::min(passage.leastWait, std::max(0.0, wait - share.jitter / 2));
                passage.mostWait = std::max(passage.mostWait, wait + share.jitter / 2);
            }
            offered += packets;
            sent += kept;
            bytes += kept * streams[i]->wireBytes;
        }
        const bool random = epoch.shape == EpochWait::Shape::RANDOM;
        m_offered += offered;
        m_reshaped +=
            full || ((random || m_link.passages.size() > 1) && middle > 2 * epoch.serviceSeconds)
                ? offered
                : 0;
        m_ledger.Arrive(time, offered);
        if (sent < offered)
        {
            m_ledger.Drop(time, offered - sent);
        }
        const Period starts{time.from + first, std::max(time.from + first, time.to + last)};
        m_ledger.Send(starts, sent, bytes, (first + last) / 2);
        if (starts.from < m_calendar.seconds && sent > 0)
        {
            const bool steady =
                full && epoch.shape == EpochWait::Shape::RANDOM &&
                epoch.longest < LawCollector::SHALLOW_PACKETS * epoch.serviceSeconds / 2;
            fluid && !steady ? m_laws.AddRamp(epoch, first, last, sent)
                             : m_laws.Add(epoch, first, sent);
        }
    }

    const Calendar m_calendar;
    Ledger m_ledger;
    LawCollector m_laws;
    OpenLink m_link;
    double m_work{0}; //!< Seconds of transmission that the fluid holds
    double m_variance{0};
    double m_offered{0};
    double m_reshaped{0}; //!< Packets whose times the fluid changes
};

} // namespace

std::optional<OpenLink>
SolveOpenLink(const Network& network,
              const NetworkLink& link,
              const std::vector<Visit>& visits,
              const Calendar& calendar,
              CatchUpCache& cache,
              double& workLeft)
{
    std::vector<OpenStream> streams;
    for (size_t i = 0; i < visits.size(); ++i)
    {
        if (!AddStreams(network, link, visits[i], i, streams))
        {
            return std::nullopt;
        }
    }
    PacketPool pool;
    std::vector<double> edges;
    for (const OpenStream& stream : streams)
    {
        pool.Add(stream);
        edges.push_back(std::min(stream.fromSeconds, network.seconds));
        edges.push_back(std::min(stream.toSeconds, network.seconds));
    }
    // Each epoch visits the streams that are on, and the links that feed this one.
    double together = 0;
    for (const OpenStream& stream : streams)
    {
        together += (stream.toSeconds - stream.fromSeconds) / (pool.toSeconds - pool.fromSeconds);
    }
    FeedTree tree(network, link, visits);
    const double work = static_cast<double>(edges.size()) * (10 + together + tree.GetWork());
    if (pool.packets <= 0 || work > workLeft)
    {
        return std::nullopt;
    }
    workLeft -= work;
    std::sort(edges.begin(), edges.end());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    std::stable_sort(streams.begin(), streams.end(), [](const OpenStream& a, const OpenStream& b) {
        return a.fromSeconds < b.fromSeconds;
    });

    const LinkState& state = link.states.front();
    const double deviceRoom = CountRoom(state.deviceQueue, pool.GetMeanBytes());
    const double room = (state.byteQueueLimits ? std::min(deviceRoom, 2.0) : deviceRoom) +
                        (state.disc ? CountRoom(*state.disc, pool.GetMeanBytes()) : 0);
    const SizeLaw sizes = GetSizeLaw(pool, link);

    workLeft -= tree.SolveSizes(streams, cache, workLeft);
    if (workLeft < 0)
    {
        return std::nullopt;
    }
    EpochSolver solver(tree, sizes, room, workLeft);
    FluidSweep sweep(calendar, visits.size());
    std::vector<const OpenStream*> active;
    auto next = streams.begin();
    for (size_t i = 1; i < edges.size(); ++i)
    {
        const Period time{edges[i - 1], edges[i]};
        for (; next != streams.end() && next->fromSeconds <= time.from; ++next)
        {
            active.push_back(&*next);
        }
        active.erase(std::remove_if(active.begin(),
                                    active.end(),
                                    [&](const OpenStream* stream) {
                                        return stream->toSeconds <= time.from ||
                                               stream->packetsPerSecond <= 0;
                                    }),
                     active.end());
        if (active.empty())
        {
            sweep.Idle(time.GetLength());
        }
        else
        {
            sweep.Cross(time, active, solver.Solve(active, time.GetLength()));
        }
    }
    OpenLink solved = sweep.Close(sizes, room, tree.GetCatchUpLaw());
    // No disc acts on fewer packets than RED's default MinTh, or sooner than CoDel's default
    // target.
    const double service = pool.work / pool.packets;
    solved.nearsDrops = std::any_of(streams.begin(),
                                    streams.end(),
                                    [](const OpenStream& one) { return one.gapVariation > 0.5; }) &&
                        ToWaitLaw(solved.course.waits)
                                .GetTail(deviceRoom * service + std::max(5 * service, 0.005)) > 0.1;
    return solved;
}

} // namespace ns3::queueing::detail
