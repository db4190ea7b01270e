// SPDX-License-Identifier: GPL-2.0-or-later
#ifndef QP_DETAIL_GSL_GUARD_H
#define QP_DETAIL_GSL_GUARD_H

#include <gsl/gsl_errno.h>

namespace ns3::queueing::detail
{

/// Turns off GSL's global error handler, which aborts, for a scope. Check the statuses instead.
class GslGuard
{
  public:
    GslGuard()
        : m_previous(gsl_set_error_handler_off())
    {
    }

    ~GslGuard()
    {
        gsl_set_error_handler(m_previous);
    }

    GslGuard(const GslGuard&) = delete;
    GslGuard& operator=(const GslGuard&) = delete;

  private:
    gsl_error_handler_t* m_previous;
};

} // namespace ns3::queueing::detail

#endif // QP_DETAIL_GSL_GUARD_H
