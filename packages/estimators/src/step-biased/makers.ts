/** How `restore` makes each kind of this folder from its stored options. */
export const STEP_MAKERS = {};
