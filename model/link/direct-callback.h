// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_DIRECT_CALLBACK_H
#define QP_DETAIL_DIRECT_CALLBACK_H

#include "../common/ns3-version.h"

#include "ns3/callback.h"

namespace ns3::queueing::detail
{

/// Makes callbacks for a trace source that passes `Args`.
template <typename... Args>
struct DirectCallback
{
    /**
     * Like MakeCallback, without the layers that copy each Ptr and cost as much as the method.
     * The method may take its arguments by reference. To disconnect, pass the same callback.
     */
    template <auto METHOD, typename Listener>
    static Callback<void, Args...> To(Listener* listener)
    {
#if QP_CALLBACKS_HOLD_FUNCTIONS
        const auto call = [listener](const Args&... args) { (listener->*METHOD)(args...); };
        const CallbackComponentVector identity{
            std::make_shared<CallbackComponent<Listener*, false>>(listener)};
        return {Create<CallbackImpl<void, Args...>>(call, identity)};
#else
        void (*call)(Listener*, Args...) = [](Listener* to, Args... args) {
            (to->*METHOD)(args...);
        };
        return MakeBoundCallback(call, listener);
#endif
    }
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_DIRECT_CALLBACK_H
