import {
  REFLECTANCE_STEPS,
  type Slot,
  SLOTS,
  UPPER_LAYERS,
} from '../../../../core/materials/preview/look';

/** What the preview can show: the lit surface, or one input alone. */
export const VIEWS = [
  'lit',
  'color',
  'mask',
  'normal',
  'detail',
  'macro',
  'tint',
  'subsurface',
  'ambientShadow',
  'specular',
  'fresnel',
  'environment',
  'thermal',
] as const;
export type View = (typeof VIEWS)[number];

/** Opacity and roughness come in images of their own. */
export const TWO_IMAGE_SLOTS: readonly Slot[] = ['color', 'specular'];

export const VERTEX_SHADER = /* glsl */ `
attribute vec2 secondUv;
varying vec3 viewPosition;
varying vec3 viewNormal;
varying vec4 uvSets;

void main() {
  vec4 point = modelViewMatrix * vec4(position, 1.0);
  viewPosition = point.xyz;
  viewNormal = normalMatrix * normal;
  uvSets = vec4(uv, secondUv);
  gl_Position = projectionMatrix * point;
}`;

/**
 * Compiled once for each family of shaders, with MULTI, SKIN, LEAVES, BARK or PLAIN defined, and
 * with THERMAL for that view. WebGL promises only 16 images to a program, and Multi takes them all.
 */
export const FRAGMENT_SHADER = /* glsl */ `
// A layer is a mix of the channels of up to two images, plus a constant. That covers files,
// procedural colours, and the maps that will be made from a PBR export.
struct Layer {
  mat4 channels;
  mat4 secondChannels;
  vec4 least;
  vec4 constant;
  mat3 uv;
  float uvSet;
};

${SLOTS.map((slot) => `uniform Layer ${slot}Layer; uniform sampler2D ${slot}Map;`).join('\n')}
${TWO_IMAGE_SLOTS.map((slot) => `uniform sampler2D ${slot}SecondMap;`).join('\n')}
uniform float reflectance[${REFLECTANCE_STEPS + 1}];
uniform vec4 ambient, diffuse, forcedDiffuse, emmisive, specular;
uniform float specularPower, alphaTest;
uniform bool ownSky, opaque, hasFresnel, hasEnvironment;
uniform vec4 heating;
uniform vec3 toLight;
uniform int view;

varying vec3 viewPosition;
varying vec3 viewNormal;
varying vec4 uvSets;

const vec3 SUN = vec3(1.45, 1.38, 1.26);
const vec3 SKY_LIGHT = vec3(0.5, 0.54, 0.62);
const vec3 GROUND_LIGHT = vec3(0.24, 0.22, 0.2);

vec2 uvOf(Layer layer) {
  return (layer.uv * vec3(mix(uvSets.xy, uvSets.zw, layer.uvSet), 1.0)).xy;
}

vec4 read(Layer layer, sampler2D map, vec2 uv) {
  return layer.channels * texture(map, uv) + layer.constant;
}

vec4 read(Layer layer, sampler2D map, sampler2D secondMap, vec2 uv) {
  vec4 texel = read(layer, map, uv) + layer.secondChannels * texture(secondMap, uv);
  return clamp(texel, layer.least, vec4(1.0));
}

#define READ(layer, map) read(layer, map, uvOf(layer))

vec3 toLinear(vec3 color) {
  return pow(max(color, 0.0), vec3(2.2));
}

// Bright values roll off instead of clipping, so that a highlight keeps its shape.
vec3 toScreen(vec3 light) {
  vec3 over = max(light - 0.7, 0.0);
  return pow(max(min(light, 0.7) + 0.3 * over / (over + 0.3), 0.0), vec3(1.0 / 2.2));
}

// Red points along U and green along V, which runs down the image: the DirectX convention.
vec3 bend(vec3 normal, vec2 uv, vec2 slope) {
  vec3 acrossY = cross(dFdy(viewPosition), normal);
  vec3 acrossX = cross(normal, dFdx(viewPosition));
  vec3 alongU = acrossY * dFdx(uv.x) + acrossX * dFdy(uv.x);
  vec3 alongV = acrossY * dFdx(uv.y) + acrossX * dFdy(uv.y);
  if (min(dot(alongU, alongU), dot(alongV, alongV)) < 1e-36) return normal;
  float rise = sqrt(max(1.0 - dot(slope, slope), 0.01));
  return normalize(normalize(alongU) * slope.x + normalize(alongV) * slope.y + normal * rise);
}

float fresnelAt(float cosine) {
  float place = clamp(cosine, 0.0, 0.9999) * ${REFLECTANCE_STEPS}.0;
  return mix(reflectance[int(place)], reflectance[int(place) + 1], fract(place));
}

vec3 sky(vec3 direction, float blur) {
  vec3 above = mix(vec3(0.95, 0.93, 0.88), vec3(0.25, 0.42, 0.78), sqrt(max(direction.y, 0.0)));
  vec3 below = mix(vec3(0.2, 0.19, 0.15), vec3(0.09, 0.08, 0.06), -min(direction.y, 0.0));
  return mix(below, above, smoothstep(-blur, blur, direction.y));
}

#ifdef THERMAL
void main() {
  #ifndef MULTI
  float alpha = read(colorLayer, colorMap, colorSecondMap, uvOf(colorLayer)).a;
  if (alpha < alphaTest || (!opaque && alpha < 0.004)) discard;
  #endif
  vec4 heats = READ(thermalLayer, thermalMap) * heating;
  float heat = max(max(heats.r, heats.g), max(heats.b, heats.a));
  // A surface radiates less at a grazing angle, and even a cold one shows faintly.
  float facing = max(dot(normalize(viewNormal), normalize(-viewPosition)), 0.0);
  gl_FragColor = vec4(vec3(max(heat, 0.1) * mix(0.5, 1.0, facing)), 1.0);
}
#else
void main() {
  vec4 bumps = READ(normalLayer, normalMap);
  vec4 smdi = read(specularLayer, specularMap, specularSecondMap, uvOf(specularLayer));
  vec4 macro = READ(macroLayer, macroMap);
  float openness = READ(ambientShadowLayer, ambientShadowMap).g;
  vec4 mask = maskLayer.constant, tint = tintLayer.constant, underSkin = subsurfaceLayer.constant;

  #ifdef MULTI
  vec4 base = READ(colorLayer, colorMap);
  mask = READ(maskLayer, maskMap);
  ${UPPER_LAYERS.map(
    (layer) => `
  base = mix(base, READ(color${layer}Layer, color${layer}Map), mask[${layer - 1}]);
  bumps = mix(bumps, READ(normal${layer}Layer, normal${layer}Map), mask[${layer - 1}]);
  smdi = mix(smdi, READ(specular${layer}Layer, specular${layer}Map), mask[${layer - 1}]);`,
  ).join('')}
  vec3 detail = smdi.rrr;
  #else
  vec4 base = read(colorLayer, colorMap, colorSecondMap, uvOf(colorLayer));
  vec3 detail = READ(detailLayer, detailMap).rgb;
  if (base.a < alphaTest) discard;
  #endif
  #if defined(LEAVES) || defined(BARK)
  tint = READ(tintLayer, tintMap);
  #endif

  vec3 normal = bend(normalize(viewNormal), uvOf(normalLayer), bumps.xy * 2.0 - 1.0);
  vec3 toEye = normalize(-viewPosition);
  float power = clamp(specularPower * smdi.b, 1.0, 4000.0);
  float fresnel = fresnelAt(dot(normal, toEye));
  vec3 environment = vec3(0.0);
  #ifdef PLAIN
  vec3 mirrored = reflect(-toEye, normal) * mat3(viewMatrix);
  if (hasEnvironment) environment = ownSky
    ? sky(mirrored, 0.02 + 1.5 * inversesqrt(power))
    : toLinear(read(environmentLayer, environmentMap, 0.5 + mirrored.xy * vec2(0.5, -0.5)).rgb);
  #endif

  float cosine = dot(normal, toLight);
  float facing = max(cosine, 0.0);
  vec3 sunlit = vec3(facing);
  #ifdef SKIN
  // Light wraps past the edge of the shadow, in the colour that lies under the skin.
  underSkin = READ(subsurfaceLayer, subsurfaceMap);
  sunlit += (max(cosine + 0.6, 0.0) / 1.6 - facing) * underSkin.rgb * underSkin.a;
  #endif
  #ifdef LEAVES
  // Some light comes through from behind.
  sunlit += 0.5 * max(-cosine, 0.0);
  #endif

  vec3 albedo = toLinear(mix(base.rgb, macro.rgb, macro.a) * detail * tint.rgb * 4.0);
  vec3 daylight = mix(GROUND_LIGHT, SKY_LIGHT, (normal * mat3(viewMatrix)).y * 0.5 + 0.5);
  // Lamps are given values in the hundreds, which would burn out to white.
  vec3 glow = emmisive.rgb / (1.0 + 0.3 * max(max(emmisive.r, emmisive.g), max(emmisive.b, 0.0)));
  vec3 light = SUN * (diffuse.rgb * sunlit + forcedDiffuse.rgb)
    + daylight * ambient.rgb * openness * tint.a + glow;
  vec3 highlight = SUN * smoothstep(0.0, 0.2, facing)
    * pow(max(dot(normal, normalize(toLight + toEye)), 0.0), power);
  vec3 shine = specular.rgb * smdi.g
    * (hasFresnel ? fresnel * (highlight * (1.0 + 0.25 * sqrt(power)) + environment * openness) : highlight);

  vec3 shown = vec3(0.0);
  ${Object.entries({
    lit: 'toScreen(albedo * light + shine)',
    color: 'base.rgb',
    mask: 'mask.rgb',
    normal: 'bumps.rgb',
    detail: 'detail',
    macro: 'mix(vec3(0.5), macro.rgb, macro.a)',
    tint: 'tint.rgb * tint.a',
    subsurface: 'underSkin.rgb * underSkin.a',
    ambientShadow: 'vec3(openness)',
    specular: 'smdi.rgb',
    fresnel: 'vec3(fresnel)',
    environment: 'toScreen(environment)',
  } satisfies Record<Exclude<View, 'thermal'>, string>)
    .map(
      ([name, value]) => `if (view == ${VIEWS.findIndex((id) => id === name)}) shown = ${value};`,
    )
    .join('\n  ')}

  float alpha = opaque ? 1.0 : clamp(base.a * diffuse.a, 0.0, 1.0);
  if (alpha < 0.004) discard;
  gl_FragColor = vec4(shown, alpha);
}
#endif`;
