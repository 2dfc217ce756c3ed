target_sources(negpath_client PRIVATE finding.cc header.cc values.cc)
