/** Blessed's own entry point loads all of its widgets, which would double the time to the first screen. */
declare module 'blessed/lib/widgets/screen.js' {
  import type { Widgets } from 'blessed';

  const Screen: new (options: Widgets.IScreenOptions) => Widgets.Screen;
  export default Screen;
}

declare module 'blessed/lib/widgets/box.js' {
  import type { Widgets } from 'blessed';

  const Box: new (options: Widgets.BoxOptions) => Widgets.BoxElement;
  export default Box;
}

declare module 'blessed/lib/tput.js' {
  export type Capability = (this: unknown, values: unknown) => string;

  const Tput: { prototype: { _compile(this: unknown, info: unknown, name: string, value: unknown): Capability } };
  export default Tput;
}
