import { Explorer } from "./Explorer";
import { Header } from "./Header";
import { Message } from "./Message";
import { Papers } from "./Papers";
import { useStore } from "./state/store";

function Alert() {
  const alert = useStore((state) => state.alert);
  if (!alert) return null;
  return (
    <Message notice={alert} level="error">
      <button type="button" onClick={() => useStore.setState({ alert: undefined })}>
        Dismiss
      </button>
    </Message>
  );
}

function Page() {
  const page = useStore((state) => state.page);
  return page === null ? <Explorer /> : <Papers selected={page.split("/")[1]} />;
}

function Main({ children }: { children: React.ReactNode }) {
  return <main aria-busy={useStore((state) => state.busy)}>{children}</main>;
}

export function App() {
  return (
    <>
      <Header />
      <Main>
        <Alert />
        <Page />
      </Main>
    </>
  );
}
