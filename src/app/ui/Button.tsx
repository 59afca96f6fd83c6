import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  Button as AriaButton,
  type ButtonProps,
  Tooltip,
  TooltipTrigger,
} from 'react-aria-components';
import { shortcutLabel } from './shortcuts';

type BaseProps = Omit<ButtonProps, 'children' | 'className'>;

interface Props extends BaseProps {
  readonly variant?: 'primary' | 'danger' | 'quiet' | 'link';
  readonly icon?: LucideIcon;
  readonly children: ReactNode;
}

export function Button({ variant, icon: Icon, children, ...props }: Props) {
  return (
    <AriaButton {...props} className={`button ${variant ?? ''}`}>
      {Icon && <Icon />}
      {children}
    </AriaButton>
  );
}

interface IconProps extends BaseProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly shortcut?: string;
}

export function IconButton({ icon: Icon, label, shortcut, ...props }: IconProps) {
  return (
    <TooltipTrigger delay={500} closeDelay={0}>
      <AriaButton {...props} className="button icon" aria-label={label}>
        <Icon />
      </AriaButton>
      <Tooltip className="tooltip" offset={4}>
        {shortcut ? `${label} (${shortcutLabel(shortcut)})` : label}
      </Tooltip>
    </TooltipTrigger>
  );
}
