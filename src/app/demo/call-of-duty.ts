const PROP_TEMPLATE = `// A prop's material. Change a field beside this text, and watch the branches follow.
#include "surface.template"

#if "$colorMap$" == ""
	#error "A prop needs a colour map."
#endif

#define IS_BUMPY ("$normalMap$" != "")
#if IS_BUMPY && !@noBump@
	techniqueSet( FAMILY + "_c0n0" );
#else
	techniqueSet( FAMILY + "_c0" );
#endif

textureTable
{
	"colorMap" = streamable map( "@tileColor@", FILTER, "$colorMap$", 0 ) "DXT1" : "colorMap";
#if IS_BUMPY && !@noBump@
	"normalMap" = normalMap( "@tileColor@", FILTER, "$normalMap$", 0 ) "DXT5" : "normalMap";
#endif
}

constantTable
{
	"colorTint" = float4( @,colorTint@ );
	"texelSize" = float4( 1 / imageWidth( "$colorMap$" ), 1 / imageHeight( "$colorMap$" ), 0, 0 );
#if @rimLight@
	"rimParms" = float4( cos( @rimAngle@ ), 0, 0, 0 );
#endif
}

refImage( "$colorMap$" );
`;

const SURFACE_TEMPLATE = `// What all of the demo's surfaces share.
#define FILTER "mip standard (2x bilinear)"

#if "@finish@" == "solid"
	#define FAMILY "prop_solid"
	sort( 4 );
#elif "@finish@" == "glowing"
	#define FAMILY "prop_glow"
	sort( 43 );
#else
	#error "The finish is solid or glowing, not \\"@finish@\\"."
#endif
`;

const GDT = String.raw`{
	"mtl_crate" ( "material.gdf" )
	{
		"finish" "solid*"
		"colorMap" "data\\crate_co.paa"
		"normalMap" "data\\crate_nohq.paa"
		"noBump" "0"
		"tileColor" "tile both*"
		"colorTint" "1 1 1 1"
		"rimLight" "0"
		"rimAngle" "60"
	}
	"mtl_crate_objective" [ "mtl_crate" ]
	{
		"finish" "glowing"
		"noBump" "1"
		"colorTint" "1 0.8 0.2 1"
		"rimLight" "1"
	}
}
`;

export const CALL_OF_DUTY_FILES = {
  'templates/cod4/prop.template': PROP_TEMPLATE,
  'templates/cod4/surface.template': SURFACE_TEMPLATE,
  'templates/cod4/props.gdt': GDT,
};
