// SPDX-License-Identifier: GPL-2.0-or-later
#include "read-errors.h"

#include "read-algorithm.h"

#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"

namespace ns3::queueing::detail
{

namespace
{

/// The model loses a packet if the variable falls below the rate, which assumes this law.
bool
DrawsUniformly(const ErrorModel& model, const char* attribute)
{
    PointerValue variable;
    model.GetAttributeFailSafe(attribute, variable);
    const Ptr<UniformRandomVariable> uniform = variable.Get<UniformRandomVariable>();
    return uniform && uniform->GetMin() == 0 && uniform->GetMax() == 1;
}

bool
IsHarmless(const ErrorModel& model)
{
    const std::type_info& type = typeid(model);
    return (type == typeid(BurstErrorModel) &&
            static_cast<const BurstErrorModel&>(model).GetBurstRate() == 0) ||
           (type == typeid(ListErrorModel) &&
            static_cast<const ListErrorModel&>(model).GetList().empty()) ||
           (type == typeid(ReceiveListErrorModel) &&
            static_cast<const ReceiveListErrorModel&>(model).GetList().empty());
}

} // namespace

ErrorSetting
ReadErrors(const ErrorModel* model, Causes& obstacles)
{
    if (!model || !model->IsEnabled() || IsHarmless(*model))
    {
        return {};
    }
    // A few are within the margin of a count, unless TCP reacts to them.
    constexpr size_t MOST_LISTED = 5;
    if (typeid(*model) == typeid(ListErrorModel))
    {
        if (const size_t listed = static_cast<const ListErrorModel&>(*model).GetList().size();
            listed <= MOST_LISTED)
        {
            return {0, LinkState::ErrorUnit::PACKET, static_cast<double>(listed)};
        }
    }
    if (typeid(*model) != typeid(RateErrorModel))
    {
        AddCause(obstacles, "the error model " + GetClassName(*model) + " loses packets");
        return {};
    }
    const auto& random = static_cast<const RateErrorModel&>(*model);
    if (random.GetRate() <= 0)
    {
        return {};
    }
    if (!DrawsUniformly(random, "RanVar"))
    {
        AddCause(obstacles, "the RanVar of its RateErrorModel is not uniform from 0 to 1");
    }
    using Unit = LinkState::ErrorUnit;
    return {std::min(1.0, random.GetRate()),
            random.GetUnit() == RateErrorModel::ERROR_UNIT_PACKET ? Unit::PACKET
            : random.GetUnit() == RateErrorModel::ERROR_UNIT_BYTE ? Unit::BYTE
                                                                  : Unit::BIT};
}

} // namespace ns3::queueing::detail
