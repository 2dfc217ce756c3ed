target_sources(negpath_client PRIVATE finding.cc header.cc json_rows.cc values.cc)
