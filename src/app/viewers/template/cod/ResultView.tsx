import { Fragment } from 'react';
import type { Rendering } from '../../../../core/materials/cod/render';
import type { Texture } from '../../../../core/materials/cod/statements';

const SHOWN_APART = ['techniqueSet', 'refImage'];

export function ResultView({ techniqueSet, refImage, textures, constants, statements }: Rendering) {
  const others = statements.filter(({ name }) => !SHOWN_APART.includes(name));
  return (
    <div className="scroll cod-result stack" tabIndex={0}>
      <Facts
        title="Material"
        rows={[
          ['Technique set', techniqueSet ?? 'none'],
          ['Reference image', refImage ?? 'none'],
        ]}
      />
      <Facts
        title="Textures"
        rows={Object.entries(textures).map(([name, texture]) => [name, describe(texture)])}
      />
      <Facts
        title="Constants"
        rows={Object.entries(constants).map(([name, values]) => [name, values.join(', ')])}
      />
      <Facts
        title="Other statements"
        rows={others.map((statement) => [statement.name, statement.arguments.join(', ')])}
      />
    </div>
  );
}

function Facts({ title, rows }: { title: string; rows: readonly (readonly [string, string])[] }) {
  if (rows.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <dl className="facts">
        {rows.map(([name, value], at) => (
          <Fragment key={at}>
            <dt>{name}</dt>
            <dd className="mono">{value}</dd>
          </Fragment>
        ))}
      </dl>
    </section>
  );
}

function describe({ kind, image, tile, filter, format, arguments: args }: Texture): string {
  const source = image === undefined ? [`${kind}(${args.join(', ')})`] : [image, tile, filter];
  return [...source, format].filter(Boolean).join(' · ');
}
