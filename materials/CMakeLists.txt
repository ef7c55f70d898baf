file(GLOB sources CONFIGURE_DEPENDS source/*.cc)
traglast_add_part(materials DEAL_II SOURCES ${sources})
