import { LayoutGrid } from 'lucide-react';
import { useMemo, useState } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import { count, formatSize } from '../../../../core/base/wording';
import type { Atlas, Frame, Page } from '../../../../core/bundle/atlas';
import type { Bundle } from '../../../../core/bundle/bundle';
import { describeSize } from '../../../../core/formats/image/image';
import { Empty } from '../../../ui/Empty';
import { PathEnd } from '../../../ui/PathEnd';
import { Tree } from '../../../ui/tree/Tree';
import { Cutout } from './Cutout';

interface Props {
  readonly bundle: Bundle;
  /** The project file of the chosen frame. */
  readonly picture: string | undefined;
  readonly onPick: (picture: string) => void;
}

/** The pages as pictures, with their frames and how full they are. */
export function Pages({ bundle, picture, onPick }: Props) {
  const pages = bundle.atlases.flatMap((atlas) =>
    atlas.sheets.flatMap((sheet) => sheet.pages.map((page) => ({ id: page.name, page, atlas }))),
  );
  const [id, setId] = useState<string>();
  const chosen = pages.find((each) => each.id === id) ?? pages[0];
  if (!chosen) {
    return (
      <Empty icon={LayoutGrid} title="No atlas">
        Add one that matches the ids of some pictures. ** takes them all.
      </Empty>
    );
  }
  return (
    <div className="bundle-pages">
      <ListBox
        className="bundle-page-list"
        aria-label="Pages"
        items={pages}
        selectionMode="single"
        selectionBehavior="replace"
        disallowEmptySelection
        selectedKeys={[chosen.id]}
        onSelectionChange={([key]) => setId(String(key))}
      >
        {({ page }) => (
          <ListBoxItem textValue={page.name}>
            <strong className="ellipsis">{page.name}</strong>
            <span className="muted">
              {describeSize(page)} · {Math.floor(100 * page.fill)}% full ·{' '}
              {formatSize(page.file.size)}
            </span>
          </ListBoxItem>
        )}
      </ListBox>
      <PageView {...chosen} dialect={bundle.dialect.name} picture={picture} onPick={onPick} />
    </div>
  );
}

function PageView({
  page,
  atlas,
  dialect,
  picture,
  onPick,
}: Omit<Props, 'bundle'> & { page: Page; atlas: Atlas; dialect: string }) {
  const shown = useMemo(() => ({ bytes: page.file.source, size: page }), [page]);
  const nodes = useMemo(
    () =>
      page.frames.map((frame) => ({
        id: frame.member.asset.id,
        name: frame.member.asset.id,
        frame,
      })),
    [page],
  );
  const [id, setId] = useState<string>();
  const chosen =
    nodes.find((node) => node.id === id) ??
    nodes.find(({ frame }) => frame.member.path === picture);
  const pick = ({ member }: Frame) => {
    setId(member.asset.id);
    onPick(member.path);
  };
  const example = (chosen ?? nodes[0])?.id ?? '';
  return (
    <>
      <div className="bundle-frames fill">
        <p className="muted">{count(nodes.length, 'frame')}</p>
        <Tree
          label="Frames"
          nodes={nodes}
          selection={chosen ? [chosen.id] : []}
          onSelect={([node]) => node && pick(node.frame)}
          renderRow={({ name }) => <PathEnd className="grow">{name}</PathEnd>}
        />
      </div>
      <div className="bundle-page fill">
        <div className="bundle-stage">
          <Cutout shown={shown} label={`${page.name}, with its frames outlined`}>
            {nodes.map(({ id: each, frame }) => {
              const { x, y, w, h } = frame.place;
              const isChosen = frame.key === chosen?.frame.key;
              return (
                <rect
                  key={each}
                  {...{ x, y }}
                  width={w}
                  height={h}
                  className={isChosen ? 'chosen' : undefined}
                  onClick={() => pick(frame)}
                >
                  <title>{each}</title>
                </rect>
              );
            })}
          </Cutout>
        </div>
        <p className="toolbar footer">
          <span className="muted">In the game</span>
          <code className="grow ellipsis">{usageOf(dialect, atlas.name, example)}</code>
        </p>
      </div>
    </>
  );
}

function usageOf(dialect: string, atlas: string, id: string): string {
  const [key, frame] = [atlas, id].map((text) => JSON.stringify(text));
  if (dialect === 'phaser') return `this.add.image(x, y, ${key}, ${frame})`;
  return dialect === 'pixi' ? `Sprite.from(${frame})` : `assets.get(${frame})`;
}
