// SPDX-License-Identifier: GPL-2.0-or-later
#include "../../../model/common/text.h"
#include "../../../model/discovery/describe-link.h"
#include "../../../model/predictor/curves.h"
#include "../../../model/predictor/rare-loss/loss-model.h"
#include "../shared/source-presets.h"
#include "answer.h"

namespace ns3::queueing::programs
{

Answer
SolveMvaModel(const Flags& flags)
{
    const double rateBps = flags.GetRate("rate");
    const std::string& kind = flags.GetChoice("traffic", {"poisson", "audio", "video"});
    const TrafficCurve curve =
        kind == "audio"   ? GetOnOffPreset(flags).GetCurve()
        : kind == "video" ? GetMmppPreset(flags).GetCurve()
                          : TrafficCurve::Poisson(flags.GetSizes(1500),
                                                  flags.GetShare("load", 1e-9, 1e4) * rateBps / 8);
    const WaitingRoom room = detail::RoomOf(flags.GetBuffer("buffer"));
    const detail::LossModel model(curve, rateBps / 8);
    const bool published = WantsPublished(flags);
    const MvaLoss loss = (published ? model.GetPublished(room) : model.GetRefined(room)).loss;

    Answer answer{published ? "published" : "refined"};
    answer.Add("load", "1", 8 * curve.bytesPerSecond / rateBps);
    answer.Add("packetLoss", "1", loss.packetLoss);
    answer.Add("byteLoss", "1", loss.byteLoss);
    answer.Add("dominantTime",
               "s",
               loss.dominantSeconds > 0 ? std::optional(loss.dominantSeconds) : std::nullopt,
               "this traffic cannot fill the buffer");
    answer.curves = {detail::LossCurve(room.limit, model.GetCurves(room.limit))};
    if (flags.Has("targetLoss"))
    {
        detail::Require(!published, "--method", "published", "refined with --targetLoss");
        const double target = flags.GetFraction("targetLoss");
        const std::optional<double> factor = model.FindRateFactor(room, target);
        answer.Add("bufferForTarget",
                   room.limit == WaitingRoom::Limit::PACKETS ? "packets" : "bytes",
                   model.FindBuffer(room.limit, target),
                   "no buffer is enough");
        answer.Add("rateForTarget",
                   "bit/s",
                   factor ? std::optional(*factor * rateBps) : std::nullopt,
                   "no rate is enough for this buffer");
    }
    return answer;
}

} // namespace ns3::queueing::programs
