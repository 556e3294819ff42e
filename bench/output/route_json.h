#pragma once

#include "bench/output/study_types.h"

namespace dvbench::output {

// Adds "cost" and "next_hop", which are null where there is no route.
void add_route(Json& json, Route route, const RouterNames& names);
Json names_json(const std::vector<RouterId>& routers, const RouterNames& names);
// Adds "router_tables" and "paths", if there are any.
void add_route_views(Json& json, const study::RouteViews& views, const RouterNames& names);

}  // namespace dvbench::output
